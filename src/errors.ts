/** A fault in what a person typed or configured. Its message is all that they need to see. */
export class UserError extends Error {
  override readonly name: string = "UserError";

  /** @param field The form field or option at fault, when there is one. */
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message || error.name : String(error);
}
