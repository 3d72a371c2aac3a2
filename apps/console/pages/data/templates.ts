/** The files that a first index needs: each kind, what it holds, and its headings. */
export const TEMPLATES: readonly { kind: string; holds: string; headings: string }[] = [
  { kind: 'securities', holds: 'Each company, once', headings: 'code,name' },
  { kind: 'shares', holds: 'Shares on issue, from the base date', headings: 'date,code,shares' },
  {
    kind: 'constituents',
    holds: 'The opening members, each with the change “add”',
    headings: 'date,index,code,change',
  },
  { kind: 'prices', holds: 'Closes, from the base date', headings: 'date,code,close' },
  { kind: 'iwf', holds: 'Free float, where it is not 1', headings: 'date,code,iwf' },
  {
    kind: 'dividends',
    holds: 'Ex-dates, dollars a share and percent franked',
    headings: 'date,code,amount,franking',
  },
  {
    kind: 'actions',
    holds: 'Splits, rights and other corporate actions',
    headings: 'date,code,action,new,old,amount',
  },
];
