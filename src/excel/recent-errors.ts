import { RecentErrors } from "../functions/recent-errors";

/** The functions fill it from the first call on, long before the pane may be loaded. */
export const recentErrors = new RecentErrors();
