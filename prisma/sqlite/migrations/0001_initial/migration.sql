-- CreateTable
CREATE TABLE "Notice" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "hash" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "receivedAt" DATETIME NOT NULL,
    "subject" TEXT NOT NULL,
    "sender" TEXT NOT NULL,
    "sentAt" DATETIME,
    "messageId" TEXT,
    "outcome" TEXT NOT NULL,
    "reason" TEXT,
    "parsed" JSONB NOT NULL,
    "corrections" JSONB NOT NULL,
    "decision" TEXT,
    "decidedBy" TEXT,
    "decidedAt" DATETIME
);

-- CreateTable
CREATE TABLE "NoticeContent" (
    "noticeId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "text" TEXT NOT NULL,
    "raw" BLOB NOT NULL,
    CONSTRAINT "NoticeContent_noticeId_fkey" FOREIGN KEY ("noticeId") REFERENCES "Notice" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Reading" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "maintenanceId" INTEGER NOT NULL,
    "noticeId" INTEGER,
    "hash" TEXT NOT NULL,
    "author" TEXT,
    "confirmed" BOOLEAN NOT NULL,
    "data" JSONB NOT NULL,
    CONSTRAINT "Reading_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Reading_noticeId_fkey" FOREIGN KEY ("noticeId") REFERENCES "Notice" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Maintenance" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "carrier" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "changedAt" DATETIME NOT NULL,
    "state" JSONB,
    "withdrawn" BOOLEAN NOT NULL DEFAULT false,
    "from" DATETIME NOT NULL,
    "until" DATETIME NOT NULL,
    "searchKey" TEXT NOT NULL DEFAULT '',
    "acknowledgedBy" JSONB,
    "acknowledgedAt" DATETIME,
    "owner" JSONB
);

-- CreateTable
CREATE TABLE "MaintenanceCircuit" (
    "maintenanceId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "circuitRef" INTEGER NOT NULL,
    "until" DATETIME NOT NULL,

    PRIMARY KEY ("maintenanceId", "name", "circuitRef"),
    CONSTRAINT "MaintenanceCircuit_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "MaintenanceCircuit_circuitRef_fkey" FOREIGN KEY ("circuitRef") REFERENCES "Circuit" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Activity" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "maintenanceId" INTEGER NOT NULL,
    "at" DATETIME NOT NULL,
    "kind" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "searchKey" TEXT NOT NULL,
    CONSTRAINT "Activity_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Circuit" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "source" TEXT NOT NULL,
    "carrier" TEXT NOT NULL,
    "circuitId" TEXT NOT NULL,
    "data" JSONB NOT NULL
);

-- CreateTable
CREATE TABLE "CircuitLabel" (
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "circuitRef" INTEGER NOT NULL,

    PRIMARY KEY ("kind", "key", "circuitRef"),
    CONSTRAINT "CircuitLabel_circuitRef_fkey" FOREIGN KEY ("circuitRef") REFERENCES "Circuit" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "CircuitLink" (
    "carrier" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "circuitRef" INTEGER NOT NULL,

    PRIMARY KEY ("carrier", "key"),
    CONSTRAINT "CircuitLink_circuitRef_fkey" FOREIGN KEY ("circuitRef") REFERENCES "Circuit" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Subscription" (
    "channel" TEXT NOT NULL PRIMARY KEY,
    "origin" TEXT NOT NULL,
    "options" JSONB NOT NULL,
    "nextDigestAt" DATETIME,
    "pausedAt" DATETIME,
    "pausedReason" TEXT
);

-- CreateTable
CREATE TABLE "Post" (
    "maintenanceId" INTEGER NOT NULL,
    "channel" TEXT NOT NULL,
    "messageId" TEXT,
    "cardHash" TEXT,
    "told" JSONB NOT NULL,
    "toldAt" DATETIME NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,

    PRIMARY KEY ("maintenanceId", "channel"),
    CONSTRAINT "Post_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Watch" (
    "maintenanceId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "state" JSONB NOT NULL,

    PRIMARY KEY ("maintenanceId", "kind"),
    CONSTRAINT "Watch_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Ticket" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "maintenanceId" INTEGER NOT NULL,
    "desk" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "correlation" TEXT,
    "number" TEXT,
    "url" TEXT,
    "state" TEXT NOT NULL,
    "stateText" TEXT NOT NULL DEFAULT '',
    "stateAt" DATETIME,
    "polled" TEXT,
    "values" JSONB NOT NULL,
    "typed" JSONB NOT NULL,
    "order" JSONB NOT NULL,
    "told" JSONB NOT NULL,
    "rivals" JSONB NOT NULL,
    "requester" JSONB NOT NULL,
    "channel" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "dueAt" DATETIME,
    CONSTRAINT "Ticket_maintenanceId_fkey" FOREIGN KEY ("maintenanceId") REFERENCES "Maintenance" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "TicketEvent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "ticketId" INTEGER NOT NULL,
    "key" TEXT,
    "at" DATETIME NOT NULL,
    "data" JSONB NOT NULL,
    CONSTRAINT "TicketEvent_ticketId_fkey" FOREIGN KEY ("ticketId") REFERENCES "Ticket" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Feed" (
    "tokenHash" TEXT NOT NULL PRIMARY KEY,
    "channel" TEXT NOT NULL,
    "createdBy" JSONB NOT NULL,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Delivery" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "startedAt" DATETIME NOT NULL,
    "messageId" TEXT,
    "memo" JSONB
);

-- CreateTable
CREATE TABLE "Job" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "key" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "lane" TEXT NOT NULL,
    "payload" JSONB NOT NULL,
    "priority" INTEGER NOT NULL,
    "queuedAt" DATETIME NOT NULL,
    "runAt" DATETIME NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "leasedUntil" DATETIME,
    "dead" BOOLEAN NOT NULL DEFAULT false,
    "lastError" TEXT
);

-- CreateTable
CREATE TABLE "Run" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "kind" TEXT NOT NULL,
    "at" DATETIME NOT NULL,
    "detail" TEXT NOT NULL,
    "failures" INTEGER NOT NULL,
    "lastSuccessAt" DATETIME
);

-- CreateTable
CREATE TABLE "Memo" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Audit" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" DATETIME NOT NULL,
    "callerId" TEXT NOT NULL,
    "callerName" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "via" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "result" TEXT NOT NULL,
    "detail" TEXT NOT NULL DEFAULT '',
    "searchKey" TEXT NOT NULL,
    "requestKey" TEXT
);

-- CreateIndex
CREATE UNIQUE INDEX "Notice_hash_key" ON "Notice"("hash");

-- CreateIndex
CREATE INDEX "Notice_outcome_decision_idx" ON "Notice"("outcome", "decision");

-- CreateIndex
CREATE INDEX "Reading_maintenanceId_idx" ON "Reading"("maintenanceId");

-- CreateIndex
CREATE INDEX "Reading_noticeId_idx" ON "Reading"("noticeId");

-- CreateIndex
CREATE INDEX "Maintenance_until_idx" ON "Maintenance"("until");

-- CreateIndex
CREATE UNIQUE INDEX "Maintenance_key_carrier_key" ON "Maintenance"("key", "carrier");

-- CreateIndex
CREATE INDEX "MaintenanceCircuit_circuitRef_until_idx" ON "MaintenanceCircuit"("circuitRef", "until");

-- CreateIndex
CREATE INDEX "Activity_maintenanceId_idx" ON "Activity"("maintenanceId");

-- CreateIndex
CREATE INDEX "Circuit_source_idx" ON "Circuit"("source");

-- CreateIndex
CREATE UNIQUE INDEX "Circuit_carrier_circuitId_key" ON "Circuit"("carrier", "circuitId");

-- CreateIndex
CREATE INDEX "CircuitLabel_circuitRef_idx" ON "CircuitLabel"("circuitRef");

-- CreateIndex
CREATE INDEX "CircuitLink_circuitRef_idx" ON "CircuitLink"("circuitRef");

-- CreateIndex
CREATE UNIQUE INDEX "Ticket_reference_key" ON "Ticket"("reference");

-- CreateIndex
CREATE UNIQUE INDEX "Ticket_correlation_key" ON "Ticket"("correlation");

-- CreateIndex
CREATE INDEX "Ticket_maintenanceId_idx" ON "Ticket"("maintenanceId");

-- CreateIndex
CREATE INDEX "Ticket_state_idx" ON "Ticket"("state");

-- CreateIndex
CREATE INDEX "Ticket_number_idx" ON "Ticket"("number");

-- CreateIndex
CREATE UNIQUE INDEX "TicketEvent_ticketId_key_key" ON "TicketEvent"("ticketId", "key");

-- CreateIndex
CREATE INDEX "Feed_channel_idx" ON "Feed"("channel");

-- CreateIndex
CREATE INDEX "Delivery_startedAt_idx" ON "Delivery"("startedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Job_key_key" ON "Job"("key");

-- CreateIndex
CREATE INDEX "Job_dead_runAt_idx" ON "Job"("dead", "runAt");

-- CreateIndex
CREATE INDEX "Job_lane_dead_priority_runAt_idx" ON "Job"("lane", "dead", "priority", "runAt");

-- CreateIndex
CREATE UNIQUE INDEX "Audit_requestKey_key" ON "Audit"("requestKey");
