// Notices in three layouts, with invented tickets and circuits, dated from today.
import ICAL from "ical.js";
import { DateTime } from "luxon";

export interface Sample {
  fileName: string;
  content: string;
}

interface Night {
  start: DateTime;
  hours: number;
}

function mail(from: string, subject: string, sent: DateTime, type: string, body: string): string {
  const headers = [
    `From: ${from}`,
    "To: noc@example.net",
    `Subject: ${subject}`,
    `Date: ${sent.toRFC2822()}`,
    "MIME-Version: 1.0",
  ];
  return [...headers, `Content-Type: ${type}; charset=utf-8`, "", body, ""].join("\r\n");
}

function zayoMail(sent: DateTime, { start, hours }: Night, kind: "MAINTENANCE" | "RESCHEDULE"): string {
  const stamp = (time: DateTime): string => time.toFormat("dd-MMM-yyyy HH:mm");
  const opening =
    kind === "RESCHEDULE" ? "This maintenance has been rescheduled." : "Zayo plans the work described below.";
  const body = `<html><b>Zayo Maintenance Notification<br><br>${opening}</b>
<br><br><b>Maintenance Ticket #: </b> TTN-0004411
<br><br><b>Urgency: </b> Planned
<br><br><b>Date Notice Sent: </b> ${sent.toFormat("dd-MMM-yyyy")}
<br><br><b>Customer: </b> Example Networks
<br><br><b>Maintenance Window </b><br><br><b>1<sup>st</sup> Activity Date </b>
<br>${stamp(start)} to ${stamp(start.plus({ hours }))} ( GMT )
<br><br><b>Location of Maintenance: </b> Cologne, Germany
<br><br><b>Reason for Maintenance: </b> A cable is being moved ahead of road works.
<br><br><b>Circuit(s) Affected: </b><br>
<table><tr><th>Circuit Id</th><th>Expected Impact</th></tr>
<tr><td>/OGYX/204411//ZYO</td><td>Hard Down - up to 4 hours</td></tr></table></html>`;
  return mail(
    "MR Zayo <mr@zayo.example.net>",
    `***Example Networks***ZAYO TTN-0004411 Planned ${kind} NOTIFICATION***`,
    sent,
    "text/html",
    body,
  );
}

interface CalendarWork extends Night {
  provider: string;
  id: string;
  circuit: string;
  impact: string;
  summary: string;
}

/** The iCalendar standard for maintenance notices. */
function calendarMail(sent: DateTime, work: CalendarWork, status: "CONFIRMED" | "CANCELLED"): string {
  const { provider, id, circuit, impact, summary, start, hours } = work;
  const sender = `noc@${provider.toLowerCase()}.example.net`;
  const time = (at: DateTime): ICAL.Time => ICAL.Time.fromJSDate(at.toJSDate(), true);
  const properties = {
    uid: id,
    summary,
    dtstamp: time(sent),
    dtstart: time(start),
    dtend: time(start.plus({ hours })),
    sequence: status === "CANCELLED" ? 2 : 1,
    organizer: `mailto:${sender}`,
    "x-maintnote-provider": provider,
    "x-maintnote-account": "Example Networks",
    "x-maintnote-maintenance-id": id,
    "x-maintnote-object-id": circuit,
    "x-maintnote-impact": impact,
    "x-maintnote-status": status,
  };
  const [calendar, event] = [new ICAL.Component("vcalendar"), new ICAL.Component("vevent")];
  calendar.addPropertyWithValue("version", "2.0");
  calendar.addPropertyWithValue("prodid", "-//maintbot//demo//EN");
  for (const [name, value] of Object.entries(properties)) event.addPropertyWithValue(name, value);
  calendar.addSubcomponent(event);
  return mail(
    `${provider} NOC <${sender}>`,
    `Maintenance ${id} ${status.toLowerCase()}`,
    sent,
    "text/calendar",
    calendar.toString(),
  );
}

function plainMail(sent: DateTime, { start, hours }: Night): string {
  const stamp = (time: DateTime): string => time.toFormat("d MMMM yyyy HH:mm 'UTC'");
  const body = [
    "Planned maintenance on our network will affect your service.",
    "",
    "Change reference: PW-20931",
    `Start: ${stamp(start)}`,
    `End: ${stamp(start.plus({ hours }))}`,
    "Circuit ID: TGF-88120",
    "Impact: outage of up to 30 minutes",
    "Reason: Replacement of an optical amplifier",
  ];
  return mail(
    "Tagus Fibre <changes@tagusfibre.example.net>",
    "Planned maintenance PW-20931",
    sent,
    "text/plain",
    body.join("\r\n"),
  );
}

/** `first` arrive at the start; `later` are for the person to drop in. */
export function sampleNotices(now: number): { first: Sample[]; later: Sample[] } {
  const present = DateTime.fromSeconds(Math.floor(now), { zone: "UTC", locale: "en-US" });
  const night = (days: number, hour: number, hours: number): Night => ({
    start: present.startOf("day").plus({ days, hours: hour }),
    hours,
  });
  const sent = present.minus({ days: 4 });
  const fibre = {
    provider: "Rheinlink",
    id: "RL-7730",
    circuit: "RL-WAVE-0193",
    impact: "OUTAGE",
    summary: "Splicing at a new handhole",
    ...night(6, 4, 3),
  };
  const transit = {
    provider: "Polderix",
    id: "CHG-1182",
    circuit: "PX-IPT-5521",
    impact: "DEGRADED",
    summary: "Software upgrade on a core router",
    ...night(2, 1, 2),
  };
  return {
    first: [
      { fileName: "1-polderix.eml", content: calendarMail(sent, transit, "CONFIRMED") },
      { fileName: "2-tagus.eml", content: plainMail(sent, night(9, 22, 5)) },
      { fileName: "3-rheinlink.eml", content: calendarMail(sent, fibre, "CONFIRMED") },
      { fileName: "4-zayo.eml", content: zayoMail(sent, night(6, 2, 4), "MAINTENANCE") },
    ],
    later: [
      { fileName: "zayo-rescheduled.eml", content: zayoMail(present, night(13, 2, 4), "RESCHEDULE") },
      { fileName: "rheinlink-cancelled.eml", content: calendarMail(present, fibre, "CANCELLED") },
    ],
  };
}
