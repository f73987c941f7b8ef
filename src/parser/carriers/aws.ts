import { defineCarrier, during, each, field, firstOf, pattern, subject } from "../engine/describe.js";

const account = firstOf(
  subject(/AWS Account(?: ID)?: ?(\d+)/),
  pattern(/AWS Account(?: ID)?: ?(\d+)/),
  field("Affected account"),
);
const place = pattern(/Direct Connect (?:router|endpoint) in ([^\n]{2,120}?) from /);

export const aws = defineCarrier({
  key: "aws",
  name: "AWS",
  aliases: ["Amazon", "Amazon Web Services", "AWS Direct Connect"],
  signs: {
    domains: ["aws.com", "amazon.com", "amazonaws.com"],
    text: [
      /AWS Direct Connect (?:\w+ ){0,2}Maintenance/i,
      /(?:an|for|your) AWS Direct Connect (?:router|endpoint|services)/,
    ],
  },
  exclude: [/\b(?:EC2|ECS|EKS|RDS|Aurora|DocumentDB|ElastiCache|Fargate|Lambda|MSK|OpenSearch|Redshift)\b/],
  idFrom: [account, place],
  account,
  location: place,
  summary: pattern(/^[^\n]{0,200}maintenance[^\n]{0,200}Direct Connect (?:router|endpoint)[^\n]{0,300}?\.(?= |$)/i),
  windows: during(field(/\b(?:router|endpoint|maintenance)\b.* from$/, "Start time", "End time")),
  circuits: each(pattern(/\b(dx[a-z]{2,3}-[a-z\d]{6,})\b|^(?:[-*] )?([a-z]{4,6}-[a-z\d]{8,})$/)),
});
