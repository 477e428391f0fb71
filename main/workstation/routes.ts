import { applicationRoutes } from './application.ts';
import { approvalRoutes } from './approving.ts';
import { erasureRoutes } from './erasing.ts';
import { exportRoutes } from './exporting.ts';
import { importRoutes } from './importing.ts';
import { briefingRoutes } from './loop/briefing.ts';
import { ledgerRoutes } from './loop/ledger.ts';
import { responseRoutes } from './loop/routes.ts';
import { planRoutes } from './planning.ts';
import { printRoutes } from './printing.ts';
import { renamingRoutes } from './renaming.ts';
import { scenarioRoutes } from './scenarios.ts';
import { sweepRoutes } from './sweeping.ts';

export const routes = {
  ...applicationRoutes,
  ...scenarioRoutes,
  ...renamingRoutes,
  ...erasureRoutes,
  ...importRoutes,
  ...planRoutes,
  ...sweepRoutes,
  ...approvalRoutes,
  ...exportRoutes,
  ...briefingRoutes,
  ...printRoutes,
  ...responseRoutes,
  ...ledgerRoutes,
};
