// Takes the README's screenshot, into the file that the argument names.
import { launch } from './launch';
import { User } from './user';

const text = `alphabet a b

# The words with an even number of a.
automaton Even {
  initial p; final p
  p -> q : a; p -> p : b
  q -> p : a; q -> q : b
}
show Words(Even, 5)
assert abab in Even

# Is this the same language?
let Guess = b*(aab*)*
assert Guess <= Even
assert Guess == Even

show Expression(Even)
`;

async function main(file: string): Promise<void> {
  const running = await launch({
    files: { 'first.rgl': text },
    viewport: { width: 1360, height: 680 },
    scale: 1.5,
    settings: {
      'breadcrumbs.enabled': false,
      'editor.cursorBlinking': 'solid',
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
    await user.line(/assert.*✗/).waitFor();
    await user.goTo('assert Guess ==');
    await user.press('Home', 'Control+k', 'v');
    await user.sees('.side h2', ['Guess✗ rejects aba', 'Even✓ accepts aba']);
    await running.page.mouse.move(0, 0);
    await running.page.screenshot({ path: file, animations: 'disabled' });
  } finally {
    await running.stop();
  }
}

void main(process.argv[2] ?? 'vscode.png');
