package dev.resolvent.job;

import com.zaxxer.hikari.HikariDataSource;
import dev.resolvent.input.Limits;
import dev.resolvent.job.store.DataFolder;
import dev.resolvent.job.store.JobSettings;
import java.util.Optional;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Uses the embedded database unless a URL names another, which Spring Boot then connects to. */
@Configuration(proxyBeanMethods = false)
@EnableScheduling
@EnableConfigurationProperties(JobSettings.class)
class JobConfiguration {
  @Bean
  static ConfigurationPropertiesBindHandlerAdvisor units() {
    return RequiredUnits::new;
  }

  @Bean
  Limits limits(JobSettings settings) {
    return settings.limits().ofProblems();
  }

  @Bean
  @ConditionalOnExpression("environment.getProperty('spring.datasource.url', '').isBlank()")
  DataFolder dataFolder(JobSettings settings, Optional<DataFolder.Disk> disk) {
    return new DataFolder(settings.folder(), disk.orElse(DataFolder.Disk.of(settings.folder())));
  }

  @Bean
  @ConditionalOnBean(DataFolder.class)
  HikariDataSource dataSource(DataFolder folder) {
    return folder.writer();
  }
}
