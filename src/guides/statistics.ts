export const statistics = (): undefined => undefined;
export type Statistics = never;
