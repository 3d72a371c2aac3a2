/** Every command, argument, option and choice of a commander program, a line each. */
function commandLineOf(command, path = command.name()) {
  const withChoices = (line, choices = []) => [line, ...choices.map((each) => `${line} ${each}`)];
  return [
    path,
    ...command.registeredArguments.flatMap((argument, at) =>
      withChoices(`${path} #${at + 1}`, argument.argChoices),
    ),
    ...command.options.flatMap((option) =>
      withChoices(`${path} ${option.long}`, option.argChoices),
    ),
    ...command.commands.flatMap((each) => commandLineOf(each, `${path} ${each.name()}`)),
  ];
}

module.exports = { commandLineOf };
