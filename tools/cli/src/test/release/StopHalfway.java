import com.google.inject.multibindings.OptionalBinder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.cli.Main;
import org.baryboot.estimation.ThreadedRunner;

/** Runs a command line as if Ctrl-C came in the middle of one of its jobs. The first argument counts that job from 0. */
public final class StopHalfway {
    private StopHalfway() {}

    public static void main(String[] args) {
        AtomicInteger jobsBefore = new AtomicInteger(Integer.parseInt(args[0]));
        ReplicateRunner stopping = (job, indices, sink) -> {
            boolean stops = jobsBefore.getAndDecrement() == 0;
            new ThreadedRunner(1).run(job, Arrays.copyOf(indices, indices.length / (stops ? 2 : 1)), sink);
            if (stops) {
                throw new CancellationException();
            }
        };
        System.exit(Main.run(
                List.of(args).subList(1, args.length),
                binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                        .setBinding()
                        .toInstance(stopping)));
    }
}
