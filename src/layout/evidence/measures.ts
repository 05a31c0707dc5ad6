/** Named evidence about something: counts, shares from 0 to 1, and truths, which count as 1 or 0. */
export type Measures<Subject> = Readonly<Record<string, (subject: Subject) => number | boolean>>;

/** Some measures of a part of a subject, under names such as "rowsBelow.sameType". */
export function measuresOfPart<Subject, Part>(
  name: string,
  partOf: (subject: Subject) => Part | undefined,
  measures: Measures<Part>,
  names: readonly string[] = Object.keys(measures),
): Measures<Subject> {
  return Object.fromEntries(
    names.map((key) => {
      const measure = measures[key];
      const ofSubject = (subject: Subject): number | boolean => {
        const part = partOf(subject);
        return part === undefined ? -1 : measure(part);
      };
      return [`${name}.${key}`, ofSubject];
    }),
  );
}

/** The measures of some subjects: `width` numbers for each, in the order of their names. */
export interface Evidence {
  readonly values: Float32Array;
  readonly width: number;
  readonly count: number;
}

export function measureInto<Subject>(
  values: Float32Array,
  start: number,
  measures: readonly Measures<Subject>[string][],
  subject: Subject,
): void {
  for (let at = 0; at < measures.length; at++) values[start + at] = Number(measures[at](subject));
}
