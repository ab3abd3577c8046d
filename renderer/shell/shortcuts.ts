import { commandNames, commands, type Command } from '../../electron/commands';

const onMac = navigator.userAgent.includes('Macintosh');
const alternatives: Partial<Record<string, Command>> = onMac ? {} : { 'CmdOrCtrl+Y': 'redo' };

export function commandFor({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): Command | undefined {
  if (altKey) return undefined;
  // Where a layout gives no Latin letter or digit, the key's place stands for it.
  const name = /^\w+$/.test(key) ? key : code.replace(/^(Key|Digit)/, '');
  const keys = [
    (onMac ? metaKey : ctrlKey) && 'CmdOrCtrl',
    shiftKey && 'Shift',
    name.length > 1 ? name : name.toUpperCase(),
  ]
    .filter(Boolean)
    .join('+');
  return commandNames.find((command) => commands[command].keys === keys) ?? alternatives[keys];
}

export const keysOf = (command: Command): string => commands[command].keys.replace('CmdOrCtrl', onMac ? '⌘' : 'Ctrl');

/** A tooltip. */
export const withKeys = (text: string, command: Command): string => `${text} (${keysOf(command)})`;
