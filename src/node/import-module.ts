/** `import()` for an ES module outside the package. The bundle is a script, which has none, and is handed its loader's. */
export const importModule = <Module>(name: string): Promise<Module> => import(name);
