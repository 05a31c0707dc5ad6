/** Excel cuts a link at its "#", and stores the two halves apart. */
export function linkTarget(address: string, location: string): string {
  return location && !address.includes("#") ? `${address}#${location.replace(/^#/, "")}` : address;
}
