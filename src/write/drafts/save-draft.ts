import { SheetchunkError } from "../../model/errors.js";
import type { AllowedWorkbooks, ExistingFile, SavePlace } from "../../tools/allowed-workbooks.js";
import type { WorkbookDraft } from "./draft-shelf.js";

/** What `onSave` gets. */
export interface SavedWorkbook {
  /** A file's name with its extension, and with no folder: "survey (edited).xlsx". */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Text that it returns, such as a link, is passed on to the model. If it throws, the draft stays unsaved. */
export type SaveListener = (file: SavedWorkbook) => unknown;

/** What Windows refuses in a name, what is invisible in one, and how hidden files and Office's locks begin. */
const UNFIT_NAME = /[<>:"|?*\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]|^(?:[.\s]|~\$|(?:con|prn|aux|nul|com\d|lpt\d)\.)/iu;
/** File systems take 255 bytes. */
const LONGEST_NAME_BYTES = 255;
const FOLDER = /^.*[\\/]/s;
/** "report v1.2" has none. */
const EXTENSION = /\.[a-z][a-z\d]{1,4}$/i;

/** Decides under which name a draft is saved, and whether it may replace what is there. */
export class DraftSaver {
  constructor(
    private readonly place: SavePlace,
    readonly mayOverwrite: boolean,
  ) {}

  /** @returns Lines for the model. */
  async save(draft: WorkbookDraft, wanted: string | undefined, overwrite: boolean): Promise<string[]> {
    const last = draft.saved?.name ?? draft.original;
    const chosen = wanted ?? (overwrite ? last : undefined) ?? (await this.freeName(draft, this.usualName(draft)));
    const name = checkedName(chosen, draft.extension);
    const existing = await this.place.find(name);
    if (existing) await this.checkReplacing(draft, name, existing, overwrite);
    const original = draft.original === undefined ? undefined : await this.place.find(draft.original);
    const isBehind = original !== undefined && hasChanged(draft, original);

    const said = await this.place.write(name, draft.current.bytes, existing);
    draft.saved = { state: draft.current, name };
    draft.remember(await this.place.find(name));
    return [
      `Saved as ${JSON.stringify(name)}${existing ? ", which replaced the file of that name" : ""}.`,
      ...(said ? [said] : []),
      ...(isBehind
        ? [`Tell the user: ${draft.original} changed after the draft was opened, and this file lacks those changes.`]
        : []),
    ];
  }

  private async checkReplacing(
    draft: WorkbookDraft,
    name: string,
    file: ExistingFile,
    overwrite: boolean,
  ): Promise<void> {
    const refuse = async (reason: string): Promise<never> => {
      const other = JSON.stringify(await this.freeName(draft, name));
      throw refusal(`${JSON.stringify(name)} ${reason} save under another name, such as ${other}.`);
    };
    if (!this.mayOverwrite) await refuse("exists, and replacing a file is not allowed here. Instead,");
    if (hasChanged(draft, file)) {
      await refuse("has changed since the draft read or saved it. Make the edits again in a new draft of it, or");
    }
    if (!overwrite) await refuse("exists. If the user wants it replaced, pass overwrite: true. Otherwise");
    // A link may lead to a file of another kind.
    checkedName(file.id, draft.extension);
  }

  private usualName({ original, saved }: WorkbookDraft): string {
    if (saved || original === undefined) return saved?.name ?? "workbook";
    const name = this.place instanceof CallbackPlace ? original.replace(FOLDER, "") : original;
    return name.replace(EXTENSION, "").replace(/(?: \(edited\))?(?: \(\d+\))?$/, " (edited).xlsx");
  }

  private async freeName({ extension }: WorkbookDraft, like: string): Promise<string> {
    const stem = like.replace(EXTENSION, "");
    let name = stem + extension;
    for (let number = 2; await this.place.find(name); number++) {
      name = `${stem.replace(/ \(\d\d?\)$/, "")} (${number})${extension}`;
    }
    return name;
  }
}

/** Saves by way of the application. The names that are taken are those of its workbooks, and those saved before. */
export class CallbackPlace implements SavePlace {
  private readonly saveCounts = new Map<string, number>();

  constructor(
    private readonly given: AllowedWorkbooks,
    private readonly onSave: SaveListener,
  ) {}

  async find(name: string): Promise<ExistingFile | undefined> {
    const id = idOf(name);
    const { workbooks } = await this.given.list("");
    const given = workbooks.filter((workbook) => idOf(workbook.name) === id);
    if (given.length === 0 && !this.saveCounts.has(id)) return undefined;
    return { id, version: [this.saveCounts.get(id), ...given.map(({ version }) => version)].join() };
  }

  async write(name: string, bytes: Uint8Array): Promise<string | undefined> {
    if (FOLDER.test(name)) throw refusal("There are no folders here. Give only a file's name.");
    // The application may hand its bytes to a worker, which would empty ours.
    const said = await this.onSave({ name, bytes: new Uint8Array(bytes) });
    this.saveCounts.set(idOf(name), (this.saveCounts.get(idOf(name)) ?? 0) + 1);
    return typeof said === "string" ? said : undefined;
  }
}

/** The application may put all files in one folder, on a disk that ignores case. */
function idOf(name: string): string {
  return name.replace(FOLDER, "").normalize().toLowerCase();
}

function hasChanged({ knownFiles }: WorkbookDraft, { id, version }: ExistingFile): boolean {
  return (knownFiles.get(id) ?? version) !== version;
}

function checkedName(wanted: string, extension: string): string {
  const name = EXTENSION.test(wanted) ? wanted : wanted + extension;
  if (!name.toLowerCase().endsWith(extension)) {
    throw refusal(
      `The draft is an ${extension} file, and saving does not convert it. Give a name that ends in ${extension}.`,
    );
  }
  const file = name.replace(FOLDER, "");
  if (UNFIT_NAME.test(file) || new TextEncoder().encode(file).length > LONGEST_NAME_BYTES) {
    throw refusal(
      "That is not fit for a file's name. Give a short one that starts with a letter and has none of < > : \" | ? *.",
    );
  }
  return name;
}

function refusal(message: string): SheetchunkError {
  return new SheetchunkError("SAVE_REFUSED", message);
}
