import type { Answer, Bridge } from '../../electron/messages';
import type { Requests } from '../../electron/requests';
import { InputError } from '../../solver/case/problem';

declare global {
  interface Window {
    couplet: Bridge;
  }
}

/** Asks main for something. Throws an InputError if it cannot be done. */
export async function request<Name extends keyof Requests>(name: Name, details: Requests[Name]): Promise<Answer<Name>> {
  const reply = await window.couplet.request(name, details);
  if ('problems' in reply) throw new InputError(reply.problems);
  return reply.answer;
}
