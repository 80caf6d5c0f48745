store: file
