/** Something that went wrong, or was put right, in a run. It is stored, so later versions only add optional fields. */
export interface Problem {
  code: string;
  /** One or two plain sentences, fit to show to a person or a model. */
  message: string;
  /** Where in a value, as a JSON Pointer such as `/1/evidence`. */
  path?: string;
}
