import tables from './tables.json' with { type: 'json' };
import solve from './solve.json' with { type: 'json' };
import shell from './shell.json' with { type: 'json' };
import importing from './import.json' with { type: 'json' };
import exporting from './export.json' with { type: 'json' };
import desktop from './desktop.json' with { type: 'json' };
import control from './control.json' with { type: 'json' };
import response from './response.json' with { type: 'json' };
import upkeep from './upkeep.json' with { type: 'json' };
import ambulance from './ambulance.json' with { type: 'json' };
import supply from './supply.json' with { type: 'json' };
import roster from './roster.json' with { type: 'json' };
import beds from './beds.json' with { type: 'json' };
import outbreak from './outbreak.json' with { type: 'json' };
import orders from './orders.json' with { type: 'json' };

export const en = {
  tables,
  solve,
  shell,
  import: importing,
  export: exporting,
  desktop,
  control,
  response,
  upkeep,
  ambulance,
  supply,
  roster,
  beds,
  orders,
  outbreak,
};
