// Takes the README's screenshot, into the file that the argument names.
import { launch } from './launch';
import { User } from './user';

const text = `alphabet a b

let Ends = (a+b)*abb
show Words(Ends, 4)
assert States(Minimal(Ends)) == 4
show Ends == Σ*bb

automaton Even {
  initial p; final p
  p -> q : a; p -> p : b
  q -> p : a; q -> q : b
}
show Expression(Even)

system Swap { ab -> ba }
let Both = Even & Ends
`;

async function main(file: string): Promise<void> {
  const running = await launch({
    files: { 'first.rgl': text },
    viewport: { width: 1360, height: 780 },
    scale: 1.5,
    settings: {
      'breadcrumbs.enabled': false,
      'editor.cursorBlinking': 'solid',
      'editor.hover.above': false,
      'editor.lightbulb.enabled': 'off',

      'window.commandCenter': false,
      'workbench.activityBar.location': 'hidden',
      'workbench.layoutControl.enabled': false,
    },
  });
  try {
    const user = new User(running.page);
    await user.open('first.rgl');
    await user.run('View: Close Primary Side Bar');
    await user.clickLens('Test a word');
    await user.sees('#name', ['Ends']);
    await user.preview.locator('#word').fill('babaabb');
    await user.sees('#verdict', ['✓ accepted']);
    await user.preview.getByRole('button', { name: 'Previous step' }).click();
    await user.sees('.state.active', ['2']);
    await user.line(/assert.*✓/).waitFor();
    await user.hoverOver('let Both', 'Even', user.hover.locator('img'));
    await running.page.screenshot({ path: file, animations: 'disabled' });
  } finally {
    await running.stop();
  }
}

void main(process.argv[2] ?? 'vscode.png');
