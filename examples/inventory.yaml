# maintbot inventory sync examples/inventory.yaml --dry-run
# A circuit takes the same keys as the columns of inventory.csv.
providers:
  - name: Rheinlink
    noc_email: noc@rheinlink.example.net

circuits:
  - circuit_id: RL-WAVE-0193
    provider: Rheinlink
    bandwidth: 100G
    tags: [backbone]
    ends:
      - { site: Frankfurt, device: edge2, interface: et-0/0/1 }
      - { site: Paris, device: par-core1, interface: et-0/0/3 }

  - circuit_id: PX-IPT-5521
    provider: Polderix
    type: IP transit
    site: Amsterdam
    device: ams-core1
    interface: et-0/0/5
    group: Transit
    # A notice that names an address in this prefix matches too.
    aliases: [192.0.2.0/31]
