import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { BlockList, isIP } from "node:net";
import { SheetchunkError } from "../../src/index.js";

export interface GateOptions {
  /** The address to listen on. Default: "127.0.0.1". Any but a loopback address needs a `token`. */
  readonly host?: string | undefined;
  /** What clients must send as `Authorization: Bearer …`: 16 characters or more. */
  readonly token?: string | undefined;
  /** Names that clients may reach the server by, besides `host`, localhost and its IP addresses. They need a `token`. */
  readonly allowedHosts?: readonly string[] | undefined;
}

export interface Refusal {
  readonly status: 401 | 403;
  readonly message: string;
}

const SHORTEST_TOKEN = 16;

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

/** Who may talk to the HTTP server. */
export class Gate {
  readonly host: string;
  private readonly tokenHash: Buffer | undefined;
  private readonly hosts: readonly (string | undefined)[];

  constructor({ host = "127.0.0.1", token, allowedHosts = [] }: GateOptions) {
    if (token !== undefined && !(/^[!-~]+$/.test(token) && token.length >= SHORTEST_TOKEN)) {
      throw wrong(`The option token must have at least ${SHORTEST_TOKEN} ASCII characters, and no spaces.`);
    }
    // A name of its own means a proxy in front, through which others come.
    const exposed = [host, ...allowedHosts].find((name) => !isLoopback(name));
    if (token === undefined && exposed !== undefined) {
      throw wrong(`Others could reach the server at ${JSON.stringify(exposed)}, so it needs the option token.`);
    }
    this.host = unbracketed(host);
    this.tokenHash = token === undefined ? undefined : hashOf(token);
    this.hosts = [host, ...allowedHosts].map((name) => urlOf(`http://${name}`)?.hostname);
  }

  /** Why a request may not pass, if it may not. */
  refusalOf({ host = "", origin, authorization = "" }: IncomingHttpHeaders): Refusal | undefined {
    if (!this.isOwnHost(host)) return { status: 403, message: "The Host header is not one of the allowed hosts." };
    if (origin !== undefined && !isLoopback(urlOf(origin)?.hostname ?? "")) {
      return { status: 403, message: "The Origin header is that of a web page elsewhere." };
    }
    const sent = /^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? "";
    if (!this.tokenHash || timingSafeEqual(hashOf(sent), this.tokenHash)) return undefined;
    return { status: 401, message: "Send the server's token as Authorization: Bearer TOKEN." };
  }

  /** DNS rebinding brings a web page here under its own name. It cannot do so under a bare address. */
  private isOwnHost(header: string): boolean {
    const name = urlOf(`http://${header}`)?.hostname;
    if (name === undefined) return false;
    return isLoopback(name) || this.hosts.includes(name) || (!!this.tokenHash && isIP(unbracketed(name)) !== 0);
  }
}

function isLoopback(host: string): boolean {
  const address = unbracketed(host);
  const family = isIP(address);
  return family === 0 ? address === "localhost" : LOOPBACK.check(address, family === 6 ? "ipv6" : "ipv4");
}

function unbracketed(host: string): string {
  return host.replace(/^\[(.*)\]$/, "$1");
}

function urlOf(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** Hashes have one length, which a comparison in constant time needs. */
function hashOf(token: string): Buffer {
  return createHash("sha256").update(token).digest();
}

function wrong(message: string): SheetchunkError {
  return new SheetchunkError("INVALID_OPTION", message);
}
