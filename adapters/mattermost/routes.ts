export const ROUTES = {
  command: "/mattermost/command",
  action: "/mattermost/action",
  dialog: "/mattermost/dialog",
};
