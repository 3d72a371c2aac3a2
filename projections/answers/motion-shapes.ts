import { is } from '../shape';

const names = is.listOf(is.text("A member's name"));

const DIVISION = is
  .object({ for: names, against: names, abstain: names, recused: names })
  .named('Division');

export const RECOUNT = is.object(
  {
    decision: is.text("The decision's id"),
    votes: DIVISION,
    outcome: is.text('carried, lost or undecided'),
    returned: is.flag('It is not the outcome that was declared'),
  },
  'The latest count, where a correction has changed the votes',
);

export const PAPER = {
  sha256: is.text("The paper's hash"),
  name: is.text("Its file's name"),
  bytes: is.integer('Its size'),
};

/** What a motion says, on an agenda or once it is decided. */
export const MOTION = {
  id: is.text("The item's id, which its decision keeps"),
  family: is.text("The family's id"),
  title: is.text('Its title'),
  clause: is.text('The clause that it rests on'),
  rationale: is.text('Why'),
  actions: is.listOf(
    is
      .withOthers({ action: is.text('Its kind, which says what other fields it has') })
      .named('Action'),
  ),
  evidenceAt: is.integer('The body saw the ledger as it stood at this position'),
  correction: is
    .object(
      { reason: is.text('Its reason'), note: is.text('What was wrong') },
      'Lets the actions reach back into published days',
    )
    .optional(),
  votes: DIVISION,
};
