// Which program runs as the server, in a real VS Code.
import { inWindow } from './suite';

const files = {
  'first.rgl': 'assert ab in a*b*\n',
  '.vscode/settings.json': JSON.stringify({ 'regalia.path': '/no/such/regalia' }),
};

inWindow('a workspace that names its own server', { files, untrusted: true }, (step) => {
  step('is not obeyed before it is trusted', async (user) => {
    await user.open('first.rgl');
    await user.line(/assert.*✓/).waitFor();
  });

  step('is obeyed afterwards, and told what to do if the program is missing', async (user) => {
    await user.run('Workspaces: Manage Workspace Trust');
    await user.page
      .locator('.workspace-trust-editor')
      .getByRole('button', { name: /^Trust/ })
      .first()
      .click();
    await user
      .notification('"/no/such/regalia", which is no program')
      .getByRole('button', { name: 'Open Settings' })
      .waitFor();
  });
});
