greeting:
  word: Hello
