/** "#rrggbb" in lower case, or "" for no colour. */
export type Colour = string;

/** Red, green and blue, each from 0 to 255. */
export type Channels = readonly [red: number, green: number, blue: number];

export const WHITE = "#ffffff";
export const BLACK = "#000000";

export function colourOf(channels: ArrayLike<number>): Colour {
  const [red, green, blue] = [0, 1, 2].map((at) => Math.round(channels[at]));
  return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
}

export function channelsOf(colour: Colour): Channels {
  const rgb = Number.parseInt(colour.slice(1), 16);
  return [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
}

/** Reads "FFCC00", "#fc0", and "80FFCC00" without its alpha, which spreadsheet programs ignore. Else "". */
export function parseColour(written: string | undefined): Colour {
  const digits = /^#?([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.exec(written?.trim() ?? "")?.[1].toLowerCase();
  if (!digits) return "";
  return `#${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits.slice(-6)}`;
}

/** A white fill looks like none. */
export function asFill(colour: Colour): Colour {
  return colour === WHITE ? "" : colour;
}

/** Black type looks like the automatic colour. */
export function asFontColour(colour: Colour): Colour {
  return colour === BLACK ? "" : colour;
}

/** @param share Of the first colour, from 0 to 1. */
export function mixed(one: Colour, other: Colour, share: number): Colour {
  const rest = channelsOf(other);
  return colourOf(channelsOf(one).map((channel, at) => channel * share + rest[at] * (1 - share)));
}
