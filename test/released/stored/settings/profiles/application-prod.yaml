store: cloud
hosts: [z]
