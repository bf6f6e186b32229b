package org.baryboot.cli.options;

import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baryboot.cli.console.Text;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out {@code --help}: what a command does and its examples first, and then its options by topic. */
public final class HelpPage {
    private static final List<String> SECTIONS = List.of(
            UsageMessageSpec.SECTION_KEY_SYNOPSIS_HEADING,
            UsageMessageSpec.SECTION_KEY_SYNOPSIS,
            UsageMessageSpec.SECTION_KEY_DESCRIPTION_HEADING,
            UsageMessageSpec.SECTION_KEY_DESCRIPTION,
            UsageMessageSpec.SECTION_KEY_FOOTER,
            UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING,
            UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
            UsageMessageSpec.SECTION_KEY_PARAMETER_LIST_HEADING,
            UsageMessageSpec.SECTION_KEY_PARAMETER_LIST,
            UsageMessageSpec.SECTION_KEY_OPTION_LIST);
    private static final List<String> TOPICS = List.of(
            "Options",
            "Input",
            "Covariates",
            "Tables of the observations",
            "Networks and components",
            "Resampling",
            "Entry by entry",
            "Output",
            "Design of the study",
            "Reading files");

    private static final String ALL = "--help-all";

    private HelpPage() {}

    public static void addTo(CommandLine command) {
        CommandSpec spec = command.getCommandSpec();
        if (spec.findOption("--help") == null) {
            spec.addOption(OptionSpec.builder("-h", "--help")
                    .usageHelp(true)
                    .description("Show this page.")
                    .build());
        }

        if (!essentials(spec).isEmpty()) {
            spec.addOption(OptionSpec.builder(ALL)
                    .usageHelp(true)
                    .description("Show every option.")
                    .build());
        }
        UsageMessageSpec page = spec.usageMessage()
                .width(Text.WIDTH)
                .longOptionsMaxWidth(30)
                .abbreviateSynopsis(true)
                .descriptionHeading("%n")
                .commandListHeading("%nCommands:%n")
                .parameterListHeading("%n")
                .sectionKeys(SECTIONS);
        page.sectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, HelpPage::examples);
        page.sectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpPage::options);
    }

    // Left to picocli, a long example would be wrapped and could no longer be pasted.
    private static String examples(Help help) {
        String line = System.lineSeparator();
        return line + "Examples:" + line
                + String.join(line, help.commandSpec().usageMessage().footer()) + line;
    }

    private static List<String> essentials(CommandSpec command) {
        Essentials named = command.userObject().getClass().getAnnotation(Essentials.class);
        return named == null ? List.of() : List.of(named.value());
    }

    private static String options(Help help) {
        CommandSpec command = help.commandSpec();
        List<String> essentials = essentials(command);
        if (essentials.isEmpty() || Boolean.TRUE.equals(command.findOption(ALL).getValue())) {
            return byTopic(help);
        }
        return help.createHeading("%nThe options that most runs need:%n")
                + list(help, essentials.stream().map(command::findOption).toList())
                + help.createHeading("%n" + command.qualifiedName() + " " + ALL + " shows the others too.%n");
    }

    private static String list(Help help, List<OptionSpec> options) {
        return help.optionListExcludingGroups(options, help.createDefaultLayout(), null, help.parameterLabelRenderer());
    }

    private static String byTopic(Help help) {
        Map<String, List<OptionSpec>> byTopic = new LinkedHashMap<>();
        TOPICS.forEach(topic -> byTopic.put(topic, new ArrayList<>()));
        for (OptionSpec option : help.commandSpec().options()) {
            byTopic.computeIfAbsent(topic(option), topic -> new ArrayList<>()).add(option);
        }
        StringBuilder page = new StringBuilder();
        byTopic.forEach((topic, options) -> {
            if (!options.isEmpty()) {
                page.append(help.createHeading("%n" + topic + ":%n")).append(list(help, options));
            }
        });
        return page.toString();
    }

    private static String topic(OptionSpec option) {
        Object owner = option.userObject() instanceof Member member ? member.getDeclaringClass() : option.userObject();
        if (owner instanceof Class<?> type) {
            Heading heading = type.getAnnotation(Heading.class);
            return heading == null ? "Options" : heading.value();
        }
        return option.usageHelp() ? "Options" : "Options of estimators and schemes (see baryboot plugins)";
    }
}
