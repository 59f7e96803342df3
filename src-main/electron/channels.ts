export const CALL_CHANNEL = 'fissura:call';
export const EVENT_CHANNEL = 'fissura:event';
/** Printed once the window stands, so that the command can tell a start that failed from a later exit. */
export const READY_LINE = 'fissura: window ready';
