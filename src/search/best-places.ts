/** Up to so many of the places that have a score: the best first, and equals in their order. */
export function bestPlaces(scores: Float64Array, most: number): number[] {
  const least = scores.length > most ? scores.slice().sort()[scores.length - most] : 0;
  const better: number[] = [];
  const equals: number[] = [];
  for (let place = 0; place < scores.length; place++) {
    if (scores[place] > least) better.push(place);
    else if (least > 0 && scores[place] === least && equals.length < most) equals.push(place);
  }
  return better
    .sort((a, b) => scores[b] - scores[a])
    .concat(equals)
    .slice(0, most);
}
