/** An example of an estimator and a scheme as plugins. */
module org.baryboot.example {
    requires org.baryboot.api;

    provides org.baryboot.api.EstimatorProvider with
            org.baryboot.example.Expectile,
            org.baryboot.example.MeanDirection,
            org.baryboot.example.LeadingAxis,
            org.baryboot.example.RatioOfMeans,
            org.baryboot.example.MeanCorrelation;
    provides org.baryboot.api.SchemeProvider with
            org.baryboot.example.Mammen;
}
