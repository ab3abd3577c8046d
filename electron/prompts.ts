import { dialog, type BrowserWindow } from 'electron';

export async function askToSave(window: BrowserWindow, name: string): Promise<'save' | 'discard' | 'cancel'> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save the changes to “${name}”?`,
    detail: 'They will be lost otherwise.',
    buttons: ['Save', 'Don’t Save', 'Cancel'],
    defaultId: 0,
    cancelId: 2,
  });
  return (['save', 'discard', 'cancel'] as const)[response];
}

export async function askToStopRun(window: BrowserWindow): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'Leaving this case stops its run.',
    detail: 'The results so far are kept in the run’s folder.',
    buttons: ['Leave', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0;
}
