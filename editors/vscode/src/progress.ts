import * as vscode from 'vscode';
import { messageOf } from './wording';

/** Quick work should not flash a notification. */
const quietMs = 600;

/** Runs work that the user asked for. If it lasts, a notification offers to cancel it. */
export async function cancellably<Result>(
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
  }, quietMs);
  try {
    return await result;
  } catch (error) {
    throw controller.signal.aborted ? new vscode.CancellationError() : error;
  } finally {
    clearTimeout(timer);
  }
}

/** Runs an action, and shows its failure unless the user cancelled it. */
export async function reporting(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) {
      void vscode.window.showErrorMessage(`Regalia: ${withoutLinks(messageOf(error))}`);
    }
  }
}

// A notification makes a link of [text](target), even to a command, and a message may quote the file.
function withoutLinks(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}
