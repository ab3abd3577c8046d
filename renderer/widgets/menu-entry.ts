export interface MenuEntry {
  label: string;
  detail?: string;
  group?: string;
  run(): void;
}
