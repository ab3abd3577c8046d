import { defineStore } from 'pinia';

export const useImportStore = defineStore('import', () => ({ async choose(): Promise<void> {} }));
