// The pages are complete without this. It tells the server the browser's zone, and reloads once if that is news.
{
  const { root, zone: shown } = document.currentScript.dataset;
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const cookie = `maintbot_zone=${zone}`;
  const isSet = () => document.cookie.split("; ").includes(cookie);
  if (zone && !isSet()) {
    document.cookie = `${cookie}; path=${root}; max-age=31536000; samesite=lax`;
    if (isSet() && zone !== shown) location.reload();
  }
}
