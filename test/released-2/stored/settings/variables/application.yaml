mail:
  host: file.example.com
  port: 25
  to: [a, b]
  to-name: Nobody
  password: ${MAIL_PASSWORD:none}
  url: smtp://${mail.host}
region: ${REGION:nowhere}
