import { usePlaybackStore } from './playback-store';

/** Space, the arrows, Home and End, unless a control that has the focus has its own use for them. */
export function handlePlaybackKey(event: KeyboardEvent): void {
  const playback = usePlaybackStore();
  const actions: Partial<Record<string, () => unknown>> = {
    ' ': playback.toggle,
    ArrowLeft: () => playback.step(-1),
    ArrowRight: () => playback.step(1),
    Home: () => playback.goTo(0),
    End: () => playback.seek(Infinity),
  };
  const action = actions[event.key];
  const isTaken = (event.target as Element).matches(event.key === ' ' ? 'button, select' : 'select');
  if (!action || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}
