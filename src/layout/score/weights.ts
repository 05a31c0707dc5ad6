export const WEIGHTS = {
  isHeader: {},
  isBody: {},
  opensTable: {},
  lacksHeader: {},
  opensBody: {},
  followsTable: {},
  cutsColumns: {},
};
