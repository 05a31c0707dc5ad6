/** OpenAI's families of models. A name belongs to the first that it starts with: "gpt-4o-mini-2024-07-18" to "gpt-4o". */
const FAMILIES: readonly (readonly [family: RegExp, encoding: string])[] = [
  [/^(?:(?:chat)?gpt-4o|gpt-4\.[15]|gpt-5(?:\.\d+)?|gpt-oss|o1|o3|o4-mini|codex-mini)/, "o200k_base"],
  [
    /^(?:gpt-4|gpt-3\.5|gpt-35-turbo|text-embedding-(?:ada-002|3-small|3-large)|(?:davinci|babbage)-002)/,
    "cl100k_base",
  ],
  [/^(?:text|code)-davinci-edit-001/, "p50k_edit"],
  [/^(?:text-davinci-00[23]|code-(?:davinci|cushman)-00[12]|(?:davinci|cushman)-codex)/, "p50k_base"],
  [/^(?:text|code)-(?:similarity-|search-)?(?:davinci|curie|babbage|ada)-(?:doc-|code-)?001/, "r50k_base"],
  [/^(?:davinci|curie|babbage|ada)/, "r50k_base"],
  [/^gpt2/, "gpt2"],
];

/** What may follow a family: a size or a date, a tag as in "gpt-oss:20b", or Azure's mark of a fine-tuned model. */
const FAMILY_END = /^(?:$|[-:@]|\.ft-)/;
/** As in "openai/gpt-4o", "azure:gpt-4o" and Bedrock's "us.openai.gpt-oss-120b-1:0". */
const PROVIDER = /^(?:.*\/|(?:\w+\.)?openai\.|[\w.-]+:)/;
/** Others give such names to models with tokenizers of their own, as in "dbmdz/gpt2-german". */
const COMMON_NAME = /^(?:davinci|curie|babbage|ada|gpt2|o\d)/;
const SERVES_OPENAI = /(?:^|[/.])(?:openai|azure)[^/]*[/.:]$/;

/** The encoding of an OpenAI model, or undefined for any other name. */
export function encodingOfModel(model: string): string | undefined {
  const name = model.toLowerCase();
  const provider = PROVIDER.exec(name)?.[0] ?? "";
  const rest = name.slice(provider.length);
  const isOthers = COMMON_NAME.test(rest) && !SERVES_OPENAI.test(provider);
  return encodingOfFamily(name) ?? (isOthers ? undefined : encodingOfFamily(rest));
}

function encodingOfFamily(name: string): string | undefined {
  const base = name.replace(/^ft:/, "");
  return FAMILIES.find(([family]) => family.test(base) && FAMILY_END.test(base.replace(family, "")))?.[1];
}
