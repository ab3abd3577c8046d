export const exportKinds = {
  png: 'PNG picture',
  svg: 'SVG drawing',
  csv: 'CSV table',
  webm: 'WebM video',
  mp4: 'MP4 video',
  html: 'Web page',
  pdf: 'PDF document',
} as const;

export type ExportKind = keyof typeof exportKinds;

/** Four bytes each at worst, within the 255 that file systems allow. */
const mostCharacters = 55;

/** A user's words as a file name that every system takes, and that names no other folder. */
export function exportFileName(suggested: string, kind: ExportKind): string {
  const words = suggested.replace(new RegExp(`\\.${kind}$`, 'i'), '').replace(/[\p{C}<>:"/\\|?*\s]+/gu, ' ');
  const stem = [...words.replace(/^[. ]+/, '')]
    .slice(0, mostCharacters)
    .join('')
    .replace(/[. ]+$/, '');
  const isDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem);
  return `${isDevice ? '_' : ''}${stem || 'Export'}.${kind}`;
}
