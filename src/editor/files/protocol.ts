// What the page and the server of `carsp edit` say to each other. Each request carries the run's
// token as `Authorization: Bearer TOKEN`. A refusal's body is its reason, in plain text.
//
//   GET api/file             the `ServedFile`, or 204 if no file is being edited
//   PUT api/file             saves the body if `If-Match` is the version on disk, or else 412
//   GET api/table?path=PATH  the bytes of a table or an included model that the file names, or 204 if it is missing

export interface ServedFile {
  /** Tells files apart without giving their place away. */
  readonly id: string;
  readonly name: string;
  readonly text: string;
  /** Changes whenever the bytes on disk do. */
  readonly version: string;
  /** False for a file in another format, whose `text` is its conversion. */
  readonly writable: boolean;
}
