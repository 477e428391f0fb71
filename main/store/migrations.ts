const neverChanges = (table: string): string =>
  ['UPDATE', 'DELETE']
    .map(
      (action) => `CREATE TRIGGER ${table}_no_${action.toLowerCase()} BEFORE ${action} ON ${table}
        BEGIN SELECT RAISE(ABORT, '${table} never change'); END;`,
    )
    .join('\n');

/** Set by the migration to version 3, for the part of it that `upgradeStore` does. */
export const OWES_UPGRADE = 'owesUpgrade';

/** Migration N takes a store to version N. Released entries never change; add one at the end. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE scenarios (
    id INTEGER PRIMARY KEY,
    planner TEXT NOT NULL,
    name TEXT NOT NULL,
    revision INTEGER NOT NULL DEFAULT 0,
    updated_at TEXT NOT NULL,
    archived INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE scenario_tables (
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    name TEXT NOT NULL,
    digest TEXT NOT NULL,
    rows TEXT NOT NULL,
    PRIMARY KEY (scenario_id, name)
  ) STRICT;

  CREATE TABLE edits (
    id INTEGER PRIMARY KEY,
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    stack TEXT NOT NULL CHECK (stack IN ('undo', 'redo')),
    splices BLOB NOT NULL
  ) STRICT;
  CREATE INDEX edits_by_scenario ON edits (scenario_id, stack);

  CREATE TABLE frozen_inputs (fingerprint TEXT PRIMARY KEY, tables BLOB NOT NULL) STRICT;

  CREATE TABLE runs (
    id INTEGER PRIMARY KEY,
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    inputs TEXT NOT NULL REFERENCES frozen_inputs,
    kind TEXT NOT NULL CHECK (kind IN ('solve', 'edit', 'replan')),
    parent_plan_id INTEGER REFERENCES plans,
    method TEXT NOT NULL,
    seed INTEGER NOT NULL,
    seconds REAL NOT NULL,
    status TEXT NOT NULL,
    created_at TEXT NOT NULL,
    particulars BLOB NOT NULL
  ) STRICT;
  CREATE INDEX runs_by_scenario ON runs (scenario_id);

  CREATE TABLE plans (
    id INTEGER PRIMARY KEY,
    run_id INTEGER NOT NULL REFERENCES runs,
    locks TEXT NOT NULL,
    verdict TEXT NOT NULL,
    tables BLOB NOT NULL
  ) STRICT;
  CREATE INDEX plans_by_run ON plans (run_id);

  CREATE TABLE approvals (
    id INTEGER PRIMARY KEY,
    number TEXT NOT NULL,
    plan_id INTEGER NOT NULL REFERENCES plans,
    approver TEXT NOT NULL,
    note TEXT NOT NULL,
    waivers TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    approved_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE approval_endings (
    approval_id INTEGER PRIMARY KEY REFERENCES approvals,
    kind TEXT NOT NULL CHECK (kind IN ('superseded', 'withdrawn')),
    who TEXT NOT NULL,
    note TEXT NOT NULL,
    ended_at TEXT NOT NULL
  ) STRICT;

  CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    who TEXT NOT NULL,
    what TEXT NOT NULL,
    happened_at TEXT NOT NULL
  ) STRICT;
  CREATE INDEX history_by_scenario ON history (scenario_id);

  CREATE TABLE memory (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  ${['frozen_inputs', 'approvals', 'approval_endings', 'history'].map(neverChanges).join('\n')}

  CREATE TRIGGER approved_plans_no_update BEFORE UPDATE OF verdict, tables, run_id ON plans
    WHEN EXISTS (SELECT 1 FROM approvals WHERE plan_id = OLD.id)
    BEGIN SELECT RAISE(ABORT, 'approved plans never change'); END;
  `,
  `
  CREATE TABLE links (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios,
    source_id INTEGER NOT NULL REFERENCES scenarios CHECK (source_id < scenario_id),
    feed TEXT NOT NULL,
    state TEXT NOT NULL,
    fed BLOB NOT NULL
  ) STRICT;
  CREATE INDEX links_by_source ON links (source_id);

  CREATE TABLE carried_out (approval_id INTEGER PRIMARY KEY REFERENCES approvals, as_of TEXT NOT NULL) STRICT;

  CREATE TABLE erased_approvals (
    id INTEGER PRIMARY KEY,
    number TEXT NOT NULL,
    planner TEXT NOT NULL,
    fingerprint TEXT NOT NULL,
    approved_at TEXT NOT NULL,
    erased_at TEXT NOT NULL
  ) STRICT;

  ${['carried_out', 'erased_approvals'].map(neverChanges).join('\n')}
  `,
  `
  CREATE TABLE scenario_pages (
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    name TEXT NOT NULL,
    page INTEGER NOT NULL,
    first TEXT NOT NULL,
    last TEXT NOT NULL,
    digest TEXT NOT NULL,
    names TEXT NOT NULL,
    PRIMARY KEY (scenario_id, name, page)
  ) STRICT;

  CREATE TABLE page_rows (
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    name TEXT NOT NULL,
    page INTEGER NOT NULL,
    rows BLOB NOT NULL,
    PRIMARY KEY (scenario_id, name, page)
  ) STRICT;

  CREATE TABLE ledger_events (
    id INTEGER PRIMARY KEY,
    scenario_id INTEGER NOT NULL REFERENCES scenarios,
    kind TEXT NOT NULL,
    approval TEXT,
    day TEXT,
    event BLOB NOT NULL
  ) STRICT;
  CREATE INDEX ledger_events_by_scenario ON ledger_events (scenario_id, kind, day, approval);

  CREATE TABLE checkpoints (
    scenario_id INTEGER PRIMARY KEY REFERENCES scenarios,
    through TEXT NOT NULL,
    last_event INTEGER NOT NULL,
    digest TEXT NOT NULL,
    packed BLOB NOT NULL
  ) STRICT;

  ${neverChanges('ledger_events')}

  INSERT INTO memory SELECT '${OWES_UPGRADE}', 'true' FROM scenarios LIMIT 1;
  `,
];
