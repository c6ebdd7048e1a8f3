import * as vscode from 'vscode';
import { messageOf } from './labels';

/** The notification waits this long, so that quick work does not flash one. */
const notificationDelayMs = 600;

/** Runs work that the user asked for. If it lasts, a notification offers to cancel it. */
export async function withCancelButton<Result>(
  title: string,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const result = work(controller.signal);
  const timer = setTimeout(() => {
    void vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => controller.abort());
        return result.catch(() => undefined);
      },
    );
  }, notificationDelayMs);
  try {
    return await result;
  } catch (error) {
    throw controller.signal.aborted ? new vscode.CancellationError() : error;
  } finally {
    clearTimeout(timer);
  }
}

/** Runs an action, and shows its failure unless the user cancelled it. */
export async function showingErrors(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) {
      void vscode.window.showErrorMessage(`Regalia: ${withoutLinks(messageOf(error))}`);
    }
  }
}

// A notification turns [text](target) into a link, even one that runs a command. A message may quote the
// user's file, so a zero-width space breaks that pattern.
function withoutLinks(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}
