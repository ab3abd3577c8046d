import { ipcMain, type IpcMainEvent, type IpcMainInvokeEvent, type WebContents } from 'electron';
import { channels, type Answer, type Notice } from './messages';
import { problemsOf } from './problems';
import { requestSchemas, type Requests } from './requests';
import { pageUrl } from './security';

export type Handlers = {
  [Name in keyof Requests]: (details: Requests[Name]) => Answer<Name> | Promise<Answer<Name>>;
};

const isRequest = (name: unknown): name is keyof Requests =>
  typeof name === 'string' && Object.hasOwn(requestSchemas, name);

const isFrom = (page: WebContents, { sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent) =>
  sender === page && senderFrame === page.mainFrame && senderFrame.url === pageUrl;

/** Answers well-formed requests from the top frame of `page`, and rejects all others. */
export function serveRequests(page: WebContents, handlers: Handlers): void {
  async function reply<Name extends keyof Requests>(name: Name, details: unknown) {
    const checked = requestSchemas[name].safeParse(details);
    if (!checked.success) throw new Error(`Refused: malformed ${name} request.`);
    try {
      return { answer: await handlers[name](checked.data as Requests[Name]) };
    } catch (error) {
      return { problems: problemsOf(error) };
    }
  }

  ipcMain.handle(channels.request, (event, name: unknown, details: unknown) => {
    if (!isFrom(page, event)) throw new Error('Refused: unknown sender.');
    if (!isRequest(name)) throw new Error('Refused: unknown request.');
    return reply(name, details);
  });
}

/** Only the preload script can send on this channel, and it does so only for a real drop. */
export function serveDrops(page: WebContents, onDrop: (path: string) => void): void {
  ipcMain.on(channels.drop, (event, path: unknown) => {
    if (isFrom(page, event) && typeof path === 'string') onDrop(path);
  });
}

export function notify(page: WebContents, notice: Notice): void {
  if (!page.isDestroyed() && !page.isCrashed()) page.send(channels.notice, notice);
}
