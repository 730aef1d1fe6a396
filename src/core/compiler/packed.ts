// Generated modules hold these shapes, and outlive a release: add optional fields only.

export interface PackedFile {
  /** From the workspace's root. */
  path: string;
  text?: string;
  base64?: string;
  /** The text of a PDF, an Office file or a web page. */
  extracted?: string;
}

/** A prompt with the files that it needs. */
export interface PackedPrompt {
  path: string;
  files: PackedFile[];
}
