/** Named evidence about something: counts, shares from 0 to 1, and truths, which count as 1 or 0. */
export type Measures<Subject> = Readonly<Record<string, (subject: Subject) => number | boolean>>;

/** The measures of some subjects: `width` numbers for each, in the order of their names. */
export interface Evidence {
  readonly values: Float32Array;
  readonly width: number;
  readonly count: number;
}

/** Some measures, ready to be taken. */
export interface Gauge<Subject> {
  readonly names: readonly string[];
  /** Writes a value for each name, from `start` on. */
  measureInto(values: Float32Array, start: number, subject: Subject): void;
}

/** A share of nothing. It is below every threshold, so that it differs from none of something. */
export const UNKNOWN = -1;

export function gaugeOf<Subject>(measures: Measures<Subject>, names = Object.keys(measures)): Gauge<Subject> {
  const chosen = names.map((name) => measures[name]);
  return {
    names,
    measureInto(values, start, subject) {
      for (let at = 0; at < chosen.length; at++) values[start + at] = +chosen[at](subject);
    },
  };
}

/** Some measures of a part of a subject, under names such as "rowsBelow.sameType". */
export function gaugeOfPart<Subject, Part>(
  name: string,
  partOf: (subject: Subject) => Part | undefined,
  measures: Measures<Part>,
  names?: string[],
): Gauge<Subject> {
  const gauge = gaugeOf(measures, names);
  return {
    names: gauge.names.map((key) => `${name}.${key}`),
    measureInto(values, start, subject) {
      const part = partOf(subject);
      if (part === undefined) values.fill(UNKNOWN, start, start + gauge.names.length);
      else gauge.measureInto(values, start, part);
    },
  };
}

export function joinedGauges<Subject>(gauges: readonly Gauge<Subject>[]): Gauge<Subject> {
  return {
    names: gauges.flatMap(({ names }) => names),
    measureInto(values, start, subject) {
      let at = start;
      for (const gauge of gauges) {
        gauge.measureInto(values, at, subject);
        at += gauge.names.length;
      }
    },
  };
}
