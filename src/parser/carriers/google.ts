import { between, defineCarrier, field, list, pattern, subject } from "../engine/describe.js";

export const google = defineCarrier({
  key: "google",
  name: "Google",
  aliases: ["Google Cloud", "GCP"],
  contact: "noc@google.com",
  signs: {
    domains: ["google.com"],
    text: [/Google (?:\w+ ){0,2}Network Maintenance Notification/, /peering with Google/],
  },
  id: [pattern(/\bReference:? (\w+\/[\w-]+)/), subject(/\bReference:? (\w+\/[\w-]+)/)],
  account: field("Peer ASN"),
  windows: between(field("Start Time"), field("End Time")),
  // A session goes by its two addresses, Google's first.
  circuits: (document) => {
    const ours = list("Google Neighbor Address(es)")(document);
    return list("Peer Neighbor Address(es)")(document).map((peer, index) => {
      const google = ours[index]?.id;
      return google ? { ...peer, id: `${google}-${peer.id}`, aliases: [peer.id, google] } : peer;
    });
  },
});
