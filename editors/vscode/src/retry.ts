/** The code with which the server gives up a request when the document changes under it. */
export const contentModified = -32801;

/** Repeats a request for as long as edits make it obsolete. */
export async function retryAfterEdits<Result>(request: () => Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof Error && 'code' in error && error.code === contentModified)) {
        throw error;
      }
    }
  }
}
