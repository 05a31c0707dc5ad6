const SUBTYPE_OF_EXTENSION = new Map([
  ["png", "png"],
  ["jpg", "jpeg"],
  ["jpeg", "jpeg"],
  ["jfif", "jpeg"],
  ["gif", "gif"],
  ["bmp", "bmp"],
  ["tif", "tiff"],
  ["tiff", "tiff"],
  ["webp", "webp"],
  ["svg", "svg+xml"],
  ["emf", "emf"],
  ["wmf", "wmf"],
]);

/** Of an image inside a workbook, by the name of its file: "image/png". */
export function mediaTypeOf(path: string): string | undefined {
  const subtype = SUBTYPE_OF_EXTENSION.get(path.slice(path.lastIndexOf(".") + 1).toLowerCase());
  return subtype && `image/${subtype}`;
}
