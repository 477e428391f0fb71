import { applicationRoutes } from './application.ts';
import { approvalRoutes } from './approving.ts';
import { briefingRoutes } from './briefing.ts';
import { erasureRoutes } from './erasing.ts';
import { exportRoutes } from './exporting.ts';
import { importRoutes } from './importing.ts';
import { planRoutes } from './planning.ts';
import { printRoutes } from './printing.ts';
import { renamingRoutes } from './renaming.ts';
import { responseRoutes } from './response/routes.ts';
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
};
