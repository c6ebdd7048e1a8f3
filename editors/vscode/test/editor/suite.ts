import * as path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { dist } from '../../tools/bundle';
import { launch, type Running, type Setup } from './launch';
import { User } from './user';

type Step = (name: string, run: (user: User, folder: string) => Promise<void>) => void;

/** Declares tests that follow each other in one window. A failure leaves a screenshot, and skips the rest. */
export function inWindow(title: string, setup: Setup, declare: (step: Step) => void): void {
  describe(title, () => {
    let running: Running | undefined;
    let failed = false;
    before(async () => {
      running = await launch(setup);
    });
    after(() => running?.stop());
    declare((name, run) => {
      test(name, async (context) => {
        if (running === undefined) {
          throw new Error('the editor did not start');
        }
        if (failed) {
          context.skip('an earlier step failed');
          return;
        }
        try {
          await run(new User(running.page), running.folder);
        } catch (error) {
          failed = true;
          const screenshot = path.join(dist, 'failure.png');
          await running.page.screenshot({ path: screenshot });
          context.diagnostic(`the window is in ${screenshot}`);
          throw error;
        }
      });
    });
  });
}
