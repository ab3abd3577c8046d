import { createHash } from 'node:crypto';

export const fontFamily = "Inter, 'Segoe UI', 'Helvetica Neue', Arial, sans-serif";

// `.unbroken` is an inline block because Chromium 114 can leave a page empty after moving a table to it.
export const styleSheet = `
@page { size: A4; margin: 22mm 20mm 20mm; }
* { box-sizing: border-box; margin: 0; }
html { color-scheme: light; -webkit-print-color-adjust: exact; print-color-adjust: exact; }
body { color: #1b212b; font: 9.5pt/1.45 ${fontFamily}; font-variant-ligatures: none; text-rendering: geometricPrecision; overflow-wrap: break-word; }
@media screen {
  html { background: #e4e7ec; }
  body { max-width: 210mm; margin: 16px auto; padding: 16mm min(20mm, 7%); background: #fff; box-shadow: 0 1px 6px #0003; }
}
header { margin-bottom: 10pt; }
.kind { color: #1f63d6; font-size: 8pt; font-weight: 600; text-transform: uppercase; }
h1 { margin: 2pt 0 4pt; font-size: 21pt; font-weight: 600; line-height: 1.2; }
h2 { margin: 13pt 0 6pt; font-size: 12.5pt; font-weight: 600; break-after: avoid; }
h2 .number { margin-right: 5pt; color: #1f63d6; }
h3 { margin: 9pt 0 3pt; font-size: inherit; font-weight: 600; break-after: avoid; }
b { font-weight: 600; }
p, ul { margin-bottom: 6pt; orphans: 3; widows: 3; }
ul { padding-left: 14pt; }
dl { display: flex; gap: 24pt; justify-content: space-between; margin-top: 9pt; padding: 6pt 0; border-top: 1.2pt solid; border-bottom: 0.5pt solid #c6cbd4; }
dd { overflow-wrap: anywhere; }
dt, .aside, figcaption, caption { color: #4d5665; font-size: 8.5pt; }
figcaption b, caption b { color: #1b212b; }
.notes { white-space: pre-wrap; }
.alert { padding: 7pt 10pt; border-left: 3pt solid #b97508; background: #fdf4e1; break-inside: avoid; }
.alert.failed { border-color: #c22a2a; background: #fdeeee; }
.together, figure, tr, li { break-inside: avoid; }
.unbroken { display: inline-block; width: 100%; vertical-align: top; }
figure { margin: 6pt 0 9pt; }
figure > svg { display: block; width: 100%; height: auto; font-family: inherit; }
figcaption { margin-top: 3pt; }
.pair { display: grid; grid-template-columns: 1fr 1fr; }
.pair figcaption { padding-right: 10pt; }
.pair > svg { width: 100%; height: auto; }
table { width: 100%; margin: 2pt 0 10pt; border-collapse: collapse; border-bottom: 0.8pt solid; font-size: 8.5pt; }
caption { padding-bottom: 3pt; text-align: left; }
th { border-top: 0.8pt solid; border-bottom: 0.5pt solid; font-weight: 600; }
th, td { padding: 2.5pt 6pt; text-align: left; vertical-align: baseline; }
tr + tr td { border-top: 0.4pt solid #e0e3e9; }
tr > :first-child { padding-left: 0; }
tr > :last-child { padding-right: 0; }
td.l { overflow-wrap: anywhere; }
td.l:first-child { min-width: 22mm; }
.r { text-align: right; }
td.r, .k { white-space: nowrap; }
td.r { font-variant-numeric: tabular-nums; }
.good { color: #17703a; } .doubtful { color: #9a5b00; } .poor { color: #c22a2a; } .none { color: #626c7c; font-weight: 400; }
code, pre { font-family: 'DejaVu Sans Mono', Consolas, Menlo, monospace; font-size: 0.92em; }
pre { margin-bottom: 6pt; padding: 6pt 8pt; background: #f6f7f9; font-size: 6.4pt; line-height: 1.3; white-space: pre-wrap; overflow-wrap: anywhere; orphans: 4; widows: 4; }
.signatures { display: grid; grid-template-columns: 24mm 5fr 5fr 3fr; gap: 0 12pt; align-items: end; }
.signatures > * { padding-top: 20pt; overflow-wrap: anywhere; }
.signatures > span { border-bottom: 0.5pt solid; }
.signatures > small { padding-top: 1pt; color: #4d5665; }
`;

/** For a content policy that admits this style sheet and no other. */
export const styleSource = `'sha256-${createHash('sha256').update(styleSheet).digest('base64')}'`;
