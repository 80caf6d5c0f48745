adzuki.profiles.exclusive: [dev, prod]
