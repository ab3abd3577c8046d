import { usePreferredDark } from '@vueuse/core';

/** For what is drawn on a canvas: a reactive look-up of the colours in `theme.css`. */
export function useThemeColour(): (name: string) => string {
  const isDark = usePreferredDark();
  return (name) => {
    void isDark.value;
    return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  };
}
